// Keeps a fixture's page current: its connection, and the progress of a repeatability run.

const POLL_MS = 700;

const now = /** @type {HTMLElement} */ (document.getElementById("now"));
const unreachable = /** @type {HTMLElement} */ (document.getElementById("unreachable"));
const progress = document.querySelector("progress");
let shown = "";

async function refresh() {
  const response = await fetch(`${now.dataset.page}/now`, { headers: { accept: "application/json" } });
  if (!response.ok) throw new Error(response.statusText);
  /** @type {{html: string, done: number | null, progress: string | null}} */
  const answer = await response.json();
  if (answer.html !== shown) now.innerHTML = shown = answer.html;
  if (!progress) return;
  if (answer.done === null) {
    // The address may be a form's, which a plain reload would send again.
    history.replaceState(null, "", `${now.dataset.page}#repeatability`);
    return location.reload();
  }
  progress.value = answer.done;
  document.getElementById("progress-words")?.replaceChildren(answer.progress ?? "");
}

async function watch() {
  unreachable.hidden = await refresh().then(
    () => true,
    () => false,
  );
  setTimeout(watch, POLL_MS);
}

/** A test takes seconds, and a second press would only find the bench busy. @param {Element} form @param {boolean} busy */
function setBusy(form, busy) {
  form.ariaBusy = busy ? "true" : null;
  form.querySelector("[data-working]")?.toggleAttribute("hidden", !busy);
}

for (const form of document.querySelectorAll(".upkeep form")) {
  form.addEventListener("submit", (event) => (form.ariaBusy ? event.preventDefault() : setBusy(form, true)));
  window.addEventListener("pageshow", () => setBusy(form, false));
}

watch();
