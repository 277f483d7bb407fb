/** Runs in the page. It defines `isPainted(element)`, and `textOf(selector)` for the text that is painted. */
export function definePainted() {
  const isOnTop = (element, box) => {
    const found = box && document.elementFromPoint(box.x + 2, box.y + box.height / 2);
    return element.contains(found) && found.closest('rx-overlay') === element.closest('rx-overlay');
  };
  const isOpaque = (element) =>
    !element || (getComputedStyle(element).opacity !== '0' && isOpaque(element.parentElement));
  const isPainted = (element, box = element.getClientRects()[0]) =>
    isOnTop(element, box) && isOpaque(element);

  function textOf(selector) {
    const texts = [...document.querySelectorAll(selector)].flatMap((root) => {
      const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
      const range = document.createRange();
      const painted = [];
      while (walker.nextNode()) {
        const node = walker.currentNode;
        range.selectNodeContents(node);
        if (isPainted(node.parentElement, range.getClientRects()[0] ?? null))
          painted.push(node.data);
      }
      return painted;
    });
    return texts.join(' ').replace(/\s+/g, ' ').trim();
  }

  Object.assign(window, { isPainted, textOf });
}
