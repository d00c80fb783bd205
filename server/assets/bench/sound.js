// A sound for each saved result: rising for a pass, falling for a defect, level for anything else.

import { byId } from "./page.js";

const NOTE_S = 0.11;
const STORAGE_KEY = "lcd-iqc-muted";
/** @type {Record<string, number[]>} */
const TUNES = { pass: [880, 1320], minor: [520, 390], major: [330, 220, 165], critical: [330, 220, 165] };
const OTHER = [520, 0, 520];

const button = byId("mute");
/** @type {AudioContext | undefined} */
let audio;

const isMuted = () => localStorage.getItem(STORAGE_KEY) === "yes";
const showMuted = () => button.setAttribute("aria-pressed", String(isMuted()));

showMuted();
button.addEventListener("click", () => {
  localStorage.setItem(STORAGE_KEY, isMuted() ? "no" : "yes");
  showMuted();
});

/** @param {string} outcome */
export function sound(outcome) {
  if (isMuted()) return;
  audio ??= new AudioContext();
  // Browsers stay silent until the page has had a key or a click, and notes queued meanwhile would all play then.
  if (audio.state === "suspended" && !navigator.userActivation?.hasBeenActive) return;
  void audio.resume();
  for (const [index, frequency] of (TUNES[outcome] ?? OTHER).entries()) {
    const start = audio.currentTime + index * NOTE_S;
    const note = new OscillatorNode(audio, { frequency, type: "triangle" });
    const volume = new GainNode(audio);
    volume.gain.setValueAtTime(0.25, start).linearRampToValueAtTime(0, start + NOTE_S);
    note.connect(volume).connect(audio.destination);
    note.start(start);
    note.stop(start + NOTE_S);
  }
}
