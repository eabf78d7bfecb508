import type { Answer, FromWorker, Questions, ToWorker } from "./api.js";
import { failure, type Notice } from "./problems.js";
import { siteFile } from "./site.js";

/** Work that is no longer wanted is stopped at this age. Shorter work ends sooner than a new worker would start. */
const graceMilliseconds = 300;

async function fetchCompiler(): Promise<WebAssembly.Module> {
  const response = await siteFile("munch.wasm");
  // Only a host that knows the type allows compiling during the download.
  if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}

let download: Promise<WebAssembly.Module> | undefined;

/** Every worker shares the module, so it is compiled once. After a failure, the next question fetches it again. */
function compiled(): Promise<WebAssembly.Module> {
  download ??= fetchCompiler().then(
    (module) => {
      document.body.classList.add("has-compiler");
      return module;
    },
    (error) => {
      download = undefined;
      throw error;
    },
  );
  return download;
}

interface Task {
  message: ToWorker;
  use: (answer: string) => void;
}

/** A Compiler answers the newest question that it was asked, and drops the others. */
export class Compiler {
  #worker?: Worker;
  #running?: Task & { since: number };
  #waiting?: Task;
  #deadline?: ReturnType<typeof setTimeout>;
  readonly #area: HTMLElement;
  readonly #onFailure: (problem: Notice) => void;

  /** The area is marked as busy while an answer is due. */
  constructor(area: HTMLElement, onFailure: (problem: Notice) => void) {
    this.#area = area;
    this.#onFailure = onFailure;
  }

  /** Calls use with the answer, unless another question comes first. */
  ask<Name extends keyof Questions>(question: Name, request: Questions[Name][0], use: (answer: Answer<Name>) => void) {
    this.#queue({ message: { question, request: JSON.stringify(request) }, use: (text) => use(JSON.parse(text)) });
  }

  #queue(task: Task) {
    this.#waiting = task;
    this.#area.ariaBusy = "true";
    if (!this.#running) return this.#next();
    this.#deadline ??= setTimeout(
      () => {
        this.#stopWorker();
        this.#next();
      },
      this.#running.since + graceMilliseconds - performance.now(),
    );
  }

  #next() {
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
    compiled().then(
      (module) => this.#start(module),
      (error: Error) => this.#notLoaded(error.message),
    );
  }

  #start(module: WebAssembly.Module) {
    if (this.#running || !this.#waiting) return;
    this.#worker ??= this.#newWorker(module);
    this.#running = { ...this.#waiting, since: performance.now() };
    this.#waiting = undefined;
    this.#worker.postMessage(this.#running.message);
  }

  #newWorker(module: WebAssembly.Module): Worker {
    const worker = new Worker("worker.js");
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.#finish(data);
    worker.onerror = (event) => {
      event.preventDefault(); // it is reported here
      this.#notLoaded(event.message ?? "worker.js did not arrive");
    };
    worker.postMessage({ module } satisfies ToWorker);
    return worker;
  }

  #stopWorker() {
    if (this.#worker) {
      this.#worker.onmessage = this.#worker.onerror = null; // an answer may be on its way
      this.#worker.terminate();
    }
    this.#worker = this.#running = undefined;
  }

  #notLoaded(reason: string) {
    const task = this.#waiting ?? this.#running;
    this.#stopWorker();
    this.#waiting = undefined;
    this.#area.ariaBusy = "false";
    if (!task) return; // an earlier question has waited for the same download, and reported it
    const problem = failure(`The compiler could not be loaded: ${reason}`);
    this.#onFailure({ ...problem, action: ["Try again", () => this.#queue(task)] });
  }

  #finish(result: FromWorker) {
    const task = this.#running;
    this.#running = undefined;
    if ("failure" in result) this.#stopWorker();
    if (task && this.#waiting) return this.#next();
    this.#area.ariaBusy = "false";
    if ("failure" in result) this.#onFailure(failure(`The compiler stopped: ${result.failure}`));
    else task?.use(result.answer);
  }
}
