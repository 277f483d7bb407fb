const WHOLE = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const PRICE = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

export const formatWhole = (value: number): string => WHOLE.format(value);
export const formatPrice = (value: number): string => PRICE.format(value);
