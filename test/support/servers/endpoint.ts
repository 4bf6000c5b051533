import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Server, type Socket } from "node:net";
import { Transform } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";

/** Chooses a port on the loopback address from a connection's first bytes, or none to turn it away. */
type Route = (first: Buffer) => number | undefined;

const PACKET_BYTES = 4096;

/** The one address of a managed Redis. A connection stays with the server that it first reached. */
export class Endpoint {
  route: Route;
  /** Of each connection, towards the server and back. */
  bytesPerSecond = { up: Infinity, down: Infinity };
  readonly #server: Server;
  readonly #sockets = new Set<Socket>();

  static async create(route: Route): Promise<Endpoint> {
    const endpoint = new Endpoint(route);
    await once(endpoint.#server.listen(0, "127.0.0.1"), "listening");
    return endpoint;
  }

  private constructor(route: Route) {
    this.route = route;
    this.#server = createServer({ noDelay: true }, (near) => {
      this.#sockets.add(near.on("error", () => {}).once("data", (first: Buffer) => this.#forward(near, first)));
    });
  }

  get port(): number {
    return (this.#server.address() as AddressInfo).port;
  }

  remove(): void {
    this.#server.close();
    for (const socket of this.#sockets) socket.destroy();
  }

  #forward(near: Socket, first: Buffer): void {
    const port = this.route(first);
    if (port === undefined) return void near.destroy();
    const far = connect({ port, host: "127.0.0.1", noDelay: true });
    this.#sockets.add(far.on("error", () => near.destroy()));
    far.write(first);
    near
      .on("close", () => far.destroy())
      .pipe(this.#line("up"))
      .pipe(far);
    far.pipe(this.#line("down")).pipe(near);
  }

  #line(way: "up" | "down"): Transform {
    const rate = (): number => this.bytesPerSecond[way];
    return new Transform({
      async transform(chunk: Buffer, _, done) {
        for (let from = 0; from < chunk.length; from += PACKET_BYTES) {
          const packet = chunk.subarray(from, from + PACKET_BYTES);
          if (rate() < Infinity) await sleep((1000 * packet.length) / rate());
          this.push(packet);
        }
        done();
      },
    });
  }
}
