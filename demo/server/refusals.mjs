/** A failure that the client is told about, with its status. */
export class HttpError extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** Gives `value` as a number, or refuses it under its `name`. */
export function wholeNumber(name, value, least, most) {
  const number = Number(value ?? NaN);
  if (Number.isInteger(number) && number >= least && number <= most) return number;
  throw new HttpError(400, `The ${name} must be a whole number from ${least} to ${most}.`);
}
