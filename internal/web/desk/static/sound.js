// The audible alarm: two tones, for as long as an alarm is unacknowledged.
import { need } from "./dom.js";

const REPEAT_SECONDS = 1.2;
// The tones are set this far ahead on the audio clock, which keeps time in a hidden tab. Timers do not.
const AHEAD_SECONDS = 5;
const TONES_HZ = [880, 660];
const TONE_SECONDS = 0.25;

/** @type {AudioContext | undefined} */
let audio;
/** @type {GainNode | undefined} What the tones go through, while an alarm sounds. */
let volume;
let nextAt = 0;

/** Starts, continues or ends the sound, as the alarms on the screen require. */
export function soundAlarm() {
  if (audio?.state !== "running") return;
  if (!document.querySelector(".sounding")) {
    volume?.disconnect();
    volume = undefined;
    return;
  }
  if (!volume) {
    volume = new GainNode(audio, { gain: 0.25 });
    volume.connect(audio.destination);
    nextAt = 0;
  }
  const now = audio.currentTime;
  for (nextAt = Math.max(nextAt, now); nextAt < now + AHEAD_SECONDS; nextAt += REPEAT_SECONDS) {
    for (const [i, frequency] of TONES_HZ.entries()) {
      const tone = new OscillatorNode(audio, { frequency, type: "square" });
      tone.connect(volume);
      tone.start(nextAt + i * TONE_SECONDS);
      tone.stop(nextAt + (i + 1) * TONE_SECONDS);
    }
  }
}

export function setUpSound() {
  const context = (audio = new AudioContext());
  // A browser stays silent until the page has been touched, so the desk says when it cannot be heard.
  const showState = () => {
    need("#sound", HTMLElement).hidden = context.state === "running";
    soundAlarm();
  };
  context.addEventListener("statechange", showState);
  showState();
  for (const touch of ["click", "keydown"]) document.addEventListener(touch, () => context.resume());
}
