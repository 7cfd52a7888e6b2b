// npm start -- "your question"
import { embed } from "./embed.ts";

const NOTES = [
  "The boiler is serviced every October.",
  "Feed the cat twice a day, and never give her milk.",
  "The spare key is under the blue flowerpot.",
  "Bins go out on Tuesday night; glass is collected monthly.",
  "The router restarts if you hold its button for ten seconds.",
  "Water the tomatoes in the evening when it is hot.",
];

const question = process.argv.slice(2).join(" ") || "I am locked out of the house";
const [asked, ...notes] = await embed([question, ...NOTES]);
const likeness = (note: Float32Array) => note.reduce((sum, x, i) => sum + x * asked![i]!, 0);

console.log(question);
const ranked = notes.map((note, i) => ({ score: likeness(note), text: NOTES[i]! }));
for (const { score, text } of ranked.sort((a, b) => b.score - a.score).slice(0, 3)) {
  console.log(`  ${score.toFixed(2)}  ${text}`);
}
