import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout } from "node:timers/promises";

/** Longer than the 0.4 s after which the page writes its address. */
const delayMilliseconds = 600;

/** A SlowHost serves the site with a delay before each answer, and lets nothing be cached. */
export class SlowHost {
  url = "";
  /** Files for which it answers 404. */
  readonly missing = new Set<string>();
  readonly #held = new Map<string, Promise<void>>();
  readonly #server = createServer();

  /** Starts to pass requests on to the site's own server. */
  async start(site: string) {
    this.#server.on("request", async ({ url = "/" }, response) => {
      const file = url.slice(1);
      await setTimeout(delayMilliseconds);
      await this.#held.get(file);
      const answer = await fetch(site + file);
      const headers = { "Content-Type": answer.headers.get("Content-Type") ?? "", "Cache-Control": "no-store" };
      const body = Buffer.from(await answer.arrayBuffer());
      if (this.missing.has(file)) response.writeHead(404, headers).end();
      else response.writeHead(answer.status, headers).end(body);
    });
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    this.url = `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}/`;
  }

  /** Keeps a file back until the result is called. */
  hold(file: string): () => void {
    let release = () => {};
    this.#held.set(file, new Promise((resolve) => (release = resolve)));
    return release;
  }

  stop() {
    this.#server.close();
    this.#server.closeAllConnections();
  }
}
