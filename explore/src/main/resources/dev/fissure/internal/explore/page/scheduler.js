import { ask } from "./server.js";

const REST_MILLIS = 250;
const SLOW_MILLIS = 400;

/**
 * Keeps the views up to date, one round of questions at a time. Moves that come during a round are folded into the
 * next, so a drag is drawn as fast as it is answered. To cancel on every move would draw nothing until the drag ended,
 * so a round is overtaken only if it is slow and the mouse rests, or if it is for patient views.
 */
export class Scheduler {
  /** @type {Map<View, {key: string, error?: string}>} The question that each view has last had answered. */
  #shown = new Map();
  /** @type {{keys: Map<View, string>, patient: boolean, slow: boolean, abort: AbortController} | undefined} */
  #round;
  #restTimer = 0;
  #resting = true;

  /**
   * @param {() => View[]} views
   * @param {(status: "loading" | "ready" | "failed", error?: string) => void} report
   * @param {(queries: Timing[]) => void} timed
   */
  constructor(views, report, timed) {
    this.views = views;
    this.report = report;
    this.timed = timed;
  }

  changed() {
    this.#resting = false;
    clearTimeout(this.#restTimer);
    this.#restTimer = setTimeout(() => {
      this.#resting = true;
      this.#next();
    }, REST_MILLIS);
    // One gesture may change the state several times.
    queueMicrotask(() => this.#next());
  }

  /** Asks again what has failed. */
  retry() {
    for (const [view, { error }] of this.#shown) if (error) this.#shown.delete(view);
    this.#next();
  }

  #next() {
    const views = this.views();
    for (const view of this.#shown.keys()) if (!views.includes(view)) this.#shown.delete(view);
    const keys = new Map(views.map((view) => [view, JSON.stringify(view.question())]));
    const stale = views.filter((view) => keys.get(view) !== "null" && keys.get(view) !== this.#shown.get(view)?.key);
    const failed = views.filter(
      (view) => keys.get(view) === this.#shown.get(view)?.key && this.#shown.get(view)?.error,
    );
    for (const view of views) {
      view.element.classList.toggle("stale", stale.includes(view));
      view.element.classList.toggle(
        "behind",
        failed.includes(view) || (stale.includes(view) && Boolean(view.isPatient?.())),
      );
    }
    if (stale.length) this.report("loading");
    else this.report(failed.length ? "failed" : "ready", this.#shown.get(failed[0])?.error);

    const urgent = stale.filter((view) => !view.isPatient?.());
    const round = this.#round;
    if (round) {
      const outdated = stale.length > 0 && [...round.keys].some(([view, key]) => keys.get(view) !== key);
      if (!(round.patient && urgent.length) && !(this.#resting && outdated && (round.patient || round.slow))) return;
      round.abort.abort();
      this.#round = undefined;
    }
    // A new chart may have to load its column, so each is shown as soon as it is there.
    const fresh = urgent.find((view) => !this.#shown.has(view));
    const due = fresh ? [fresh] : urgent.length || !this.#resting ? urgent : stale;
    if (due.length) this.#run(new Map([...keys].filter(([view]) => due.includes(view))), !urgent.length);
  }

  /** @param {Map<View, string>} keys @param {boolean} patient */
  async #run(keys, patient) {
    const abort = new AbortController();
    const detail = { patient, asked: performance.now() };
    const round = { keys, patient, slow: false, abort };
    this.#round = round;
    const slowTimer = setTimeout(() => {
      round.slow = true;
      document.body.classList.add("slow");
      this.#next();
    }, SLOW_MILLIS);
    const questions = [...keys.values()].map((key) => JSON.parse(key));
    /** @type {Reply} */
    const reply = await ask(questions, abort.signal).catch((error) => ({
      answers: questions.map(() => ({ error: error.message, millis: 0 })),
      queries: [],
    }));
    clearTimeout(slowTimer);
    if (abort.signal.aborted) return;
    document.body.classList.remove("slow");
    this.#round = undefined;
    [...keys].forEach(([view, key], at) => {
      const { answer, error, millis } = reply.answers[at];
      this.#shown.set(view, { key, error });
      if (answer) view.show(answer, millis);
    });
    this.timed(reply.queries);
    // For whoever measures the page.
    dispatchEvent(new CustomEvent("fissure:answered", { detail: { ...detail, questions, ...reply } }));
    this.#next();
  }
}
