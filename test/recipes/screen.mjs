/** Runs in the page. Gives what the user has before them, with only the text that is painted. */
export function readScreen() {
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

  const field = document.querySelector('main input');
  const read = () => ({
    url: location.pathname + location.search,
    component: document.querySelector('main > router-outlet + *')?.localName,
    heading: textOf('main h1'),
    main: textOf('main'),
    aside: textOf('aside'),
    field: field && { name: field.ariaLabel, value: field.value, isPainted: isPainted(field) },
    lights: {
      writes: textOf('header [role=alert]'),
      aside: textOf('aside [role=alert], aside + [role=alert]'),
      main: textOf('main [role=alert], main + [role=alert]'),
      navigation: textOf('app-navigation-alert'),
    },
    isBusy: !!document.querySelector('app-bar progress'),
    isWaiting: !!document.querySelector('main[aria-busy=true]'),
    /** Hidden text too. */
    all: `${document.body.textContent} ${field?.value ?? ''}`,
  });
  scrollTo(0, document.body.scrollHeight);
  const { lights: lightsAtEnd } = read();
  scrollTo(0, 0);
  return { ...read(), lightsAtEnd };
}
