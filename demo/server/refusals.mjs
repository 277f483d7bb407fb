const MAX_BODY = 10_000;

/** A failure that the client is told about, with its status. */
export class HttpError extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export function sendJson(response, status, body) {
  response.writeHead(status, { 'content-type': 'application/json', 'cache-control': 'no-store' });
  response.end(JSON.stringify(body));
}

export async function readJson(request) {
  let text = '';
  for await (const chunk of request.setEncoding('utf8')) {
    if (text.length <= MAX_BODY) text += chunk;
  }
  if (text.length > MAX_BODY) throw new HttpError(413, `The body is over ${MAX_BODY} characters.`);
  try {
    return JSON.parse(text);
  } catch {
    throw new HttpError(400, 'The body is not JSON.');
  }
}

/** Gives `value` as a number, or refuses it under its `name`. */
export function wholeNumber(name, value, least, most) {
  const number = Number(value ?? NaN);
  if (Number.isInteger(number) && number >= least && number <= most) return number;
  throw new HttpError(400, `The ${name} must be a whole number from ${least} to ${most}.`);
}
