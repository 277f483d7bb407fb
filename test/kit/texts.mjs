import assert from 'node:assert/strict';

/** Waits until the visible elements that match `selector` show exactly these texts. */
export async function expectTexts(page, selector, expected) {
  const read = ({ selector, expected }) => {
    const texts = [...document.querySelectorAll(selector)]
      .filter((element) => element.checkVisibility({ visibilityProperty: true }))
      .map((element) => (element.localName === 'input' ? element.value : element.innerText))
      .map((text) => text.replace(/\s+/g, ' ').trim());
    return expected ? JSON.stringify(texts) === JSON.stringify(expected) : texts;
  };
  try {
    await page.waitForFunction(read, { selector, expected });
  } catch (error) {
    // A comparison says more than a timeout does.
    assert.deepEqual(await page.evaluate(read, { selector }), expected);
    throw error;
  }
}
