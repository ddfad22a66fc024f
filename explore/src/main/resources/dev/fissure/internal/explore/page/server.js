const PAGE = Math.floor(Math.random() * 2 ** 31);
let sequence = 0;

/** @param {string} path @param {object} request @param {AbortSignal} [signal] @returns {Promise<unknown>} */
export async function post(path, request, signal) {
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(path, { method: "POST", headers, body: JSON.stringify(request), signal }).catch(() => {
    throw new Error("The server does not answer. Is fissure explore still running?");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** Asks a round of questions. The server cancels this page's earlier round. @param {object[]} questions @param {AbortSignal} [signal] */
export async function ask(questions, signal) {
  return /** @type {Reply} */ (await post("ask", { page: PAGE, sequence: sequence++, questions }, signal));
}
