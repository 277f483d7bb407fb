import { HeldRequests } from '../held-requests.mjs';

export const USERS = ['ann', 'bob'];
export const IDS = [1, 2, 3, 4, 5];

/** The API of the hurried app. Each word that it gives names its user and its car, as `ann-2-plate` does. */
export class Fleet extends HeldRequests {
  cars = Object.fromEntries(
    USERS.map((user) => [
      user,
      IDS.map((id) => ({ id, plate: `${user}-${id}-plate`, driver: '' })),
    ]),
  );
  /** The names of the writes that have been stored, in order. */
  stored = [];

  receive(request) {
    const { method, path, user, body } = request;
    const [, , kind, id] = path.split('/');
    if (kind === 'session')
      return () =>
        USERS.includes(body.password)
          ? request.end(200, body.password)
          : request.end(401, 'wrong-password');
    if (!user) return () => request.end(401, 'signed-out');
    if (method === 'GET') {
      const read = structuredClone(this.#read(user, kind, id));
      return () => request.end(200, read);
    }
    request.name = method === 'DELETE' ? `${user}-${id}-deleted` : (body.plate ?? body.driver);
    return () => {
      this.#write(request, Number(id));
      request.end(200);
    };
  }

  #read(user, kind, id) {
    if (kind === 'me') return `${user}-profile`;
    if (kind === 'trips') return `${user}-${id}-trips`;
    return id ? { plate: `${user}-${id}-plate` } : this.cars[user];
  }

  #write({ method, user, body, name }, id) {
    const cars = this.cars[user];
    this.stored.push(name);
    if (method === 'POST') cars.push({ id: 100 + this.stored.length, driver: '', ...body });
    if (method === 'PATCH') Object.assign(cars.find((car) => car.id === id) ?? {}, body);
    if (method === 'DELETE') this.cars[user] = cars.filter((car) => car.id !== id);
  }
}
