/** Runs in the page. Gives what the user has before them, with only the text that is painted. */
export function readScreen() {
  const { isPainted, textOf } = window;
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
      aside: textOf('aside [role=alert], aside + app-failure'),
      main: textOf('main [role=alert], main + app-failure'),
      navigation: textOf('app-navigation-alert'),
    },
    isBusy: !!document.querySelector('header progress'),
    isWaiting: !!document.querySelector('main[aria-busy=true], main [aria-busy=true]'),
    /** Hidden text too. */
    all: `${document.body.textContent} ${field?.value ?? ''}`,
  });
  scrollTo(0, document.body.scrollHeight);
  const { lights: lightsAtEnd } = read();
  scrollTo(0, 0);
  return { ...read(), lightsAtEnd };
}
