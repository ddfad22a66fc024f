// Runs in the page. It types each move's bounds when the move is due, and times it to the end of the first frame whose
// charts show that move or a later one. PageBrushes describes what goes in and what comes out.
async (moves) => {
  const [latencies, overheads, queries] = [[], [], []];
  const sleep = (millis) => new Promise((resume) => setTimeout(resume, millis));
  const afterFrame = (action) => requestAnimationFrame(() => scheduler.postTask(action, { priority: "user-blocking" }));
  let waiting = [];
  let failure;

  addEventListener("fissure:answered", ({ detail }) => {
    failure ??= detail.answers.find(({ error }) => error)?.error;
    queries.push(...detail.queries);
    if (detail.patient) return;
    const shown = waiting.filter(({ typed }) => typed <= detail.asked);
    waiting = waiting.slice(shown.length);
    afterFrame(() => {
      const now = performance.now();
      latencies.push(...shown.map(({ due }) => now - due));
      overheads.push(now - detail.asked - d3.sum(detail.queries, ({ millis }) => millis));
    });
  });

  let due = performance.now();
  for (const { pause, brushes } of moves) {
    due += pause;
    await sleep(Math.ceil(due - performance.now()));
    waiting.push({ due, typed: performance.now() });
    for (const [column, bounds] of Object.entries(brushes)) {
      const fields = document.querySelectorAll(`.histogram[aria-label="${column}"] input`);
      [fields[0].value, fields[1].value] = bounds;
      fields[0].dispatchEvent(new Event("input"));
    }
  }
  do await sleep(200);
  while (document.body.dataset.status === "loading");
  if (failure) throw new Error(failure);
  // A last move that went back to what was already drawn has caused no round.
  return { latencies, overheads, queries };
}
