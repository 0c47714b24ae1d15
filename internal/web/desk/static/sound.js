// The audible alarm: two tones, for as long as an alarm is unacknowledged.
import { need } from "./dom.js";

const REPEAT_MS = 1200;
const TONES_HZ = [880, 660];
const TONE_SECONDS = 0.25;

export function setUpSound() {
  const audio = new AudioContext();
  // A browser stays silent until the page has been touched, so the desk says when it cannot be heard.
  const showState = () => (need("#sound", HTMLElement).hidden = audio.state === "running");
  audio.addEventListener("statechange", showState);
  showState();
  for (const touch of ["click", "keydown"]) document.addEventListener(touch, () => audio.resume());

  setInterval(() => {
    if (!document.querySelector(".sounding") || audio.state !== "running") return;
    const volume = new GainNode(audio, { gain: 0.25 });
    volume.connect(audio.destination);
    TONES_HZ.forEach((frequency, i) => {
      const tone = new OscillatorNode(audio, { frequency, type: "square" });
      tone.connect(volume);
      tone.start(audio.currentTime + i * TONE_SECONDS);
      tone.stop(audio.currentTime + (i + 1) * TONE_SECONDS);
    });
  }, REPEAT_MS);
}
