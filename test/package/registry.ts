import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, writeFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { expect } from "vitest";
import { Place, SCRATCH, WITH_COMPILER } from "./sandbox.js";

/** What `npm publish` sends. Its manifest is not the tarball's package.json: npm adds fields, and installs obey them. */
interface Publication {
  "dist-tags": Record<string, string>;
  versions: Record<string, { dist: { tarball: string }; scripts?: object; repository?: object }>;
  _attachments: Record<string, { data: string }>;
}

/** An npm registry on loopback that holds one publication of cutstock, and sends readers of other packages upstream. */
export class Registry {
  publication?: Publication;
  url: string;
  /** New each time, so that no package manager answers from its cache of an earlier run. */
  readonly #prefix = `/${randomBytes(6).toString("hex")}/`;
  readonly #server = createServer((request, response) => void this.#answer(request, response));

  private constructor(private readonly upstream: string) {}

  static async start(): Promise<Registry> {
    const { stdout } = await new Place(SCRATCH, WITH_COMPILER).run("npm", "config", "get", "registry");
    const registry = new Registry(stdout.trim().replace(/\/?$/, "/"));
    const server = registry.#server.listen(0, "127.0.0.1").unref();
    await once(server, "listening");
    registry.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${registry.#prefix}`;
    return registry;
  }

  /** Makes every package manager install from here. */
  get env(): NodeJS.ProcessEnv {
    return {
      npm_config_registry: this.url,
      pnpm_config_registry: this.url,
      YARN_NPM_REGISTRY_SERVER: this.url,
      YARN_UNSAFE_HTTP_WHITELIST: "127.0.0.1",
    };
  }

  /** A place to publish from. It has none of the user's npm settings, so it knows no other registry and no real token. */
  async publisherIn(folder: string): Promise<Place> {
    const settings = mkdtempSync(join(SCRATCH, "npmrc-"));
    const [user, global] = [join(settings, "user"), join(settings, "global")];
    writeFileSync(
      user,
      `registry=${this.url}\n${this.url.replace("http:", "")}:_authToken=test\nupdate-notifier=false\n`,
    );
    writeFileSync(global, "");
    const env = Object.fromEntries(Object.entries(WITH_COMPILER).filter(([name]) => !/^npm_/i.test(name)));
    const place = new Place(folder, { ...env, npm_config_userconfig: user, npm_config_globalconfig: global });
    expect((await place.run("npm", "config", "get", "registry")).stdout.trim()).toBe(this.url);
    return place;
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = request.url.replace(this.#prefix, "").replace(/^\//, "");
    const send = (status: number, body: object) =>
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
    if (request.method === "PUT") {
      this.publication = (await json(request)) as Publication;
      send(201, { ok: true });
    } else if (request.method !== "GET") {
      send(405, {});
    } else if (!/^cutstock(\/|$)/.test(path)) {
      response.writeHead(302, { location: this.upstream + path }).end();
    } else if (this.publication === undefined) {
      send(404, {});
    } else {
      const { _attachments, ...listing } = this.publication;
      if (path.endsWith(".tgz")) response.end(Buffer.from(Object.values(_attachments)[0].data, "base64"));
      // Dated long ago, since some package managers hold back a new version.
      else send(200, { ...listing, time: { [Object.keys(listing.versions)[0]]: "2020-01-01T00:00:00.000Z" } });
    }
  }
}
