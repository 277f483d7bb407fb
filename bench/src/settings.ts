/** What the driver asks of this page, in its address. */
export const settings = new URLSearchParams(location.search);
