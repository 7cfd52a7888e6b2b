import { useState } from "react";
import { defineState } from "state.macro";
import { type Machine, run } from "./machine";
import { type Formula, parse } from "./parse";

const { withState, $ } = defineState<Machine>();

function Stepper({ formula }: { formula: Formula }) {
  const [done, setDone] = useState(0);

  withState({ stack: [], steps: [] });
  $(run)(formula);
  const { steps, stack } = $.state;

  return (
    <>
      <ol>
        {steps.map((step, index) => (
          <li key={index} className={index < done ? "done" : undefined}>
            <code>{step.instruction}</code>
            {index < done &&
              step.stack.map((value, depth) => (
                <data key={depth} value={value}>
                  {value}
                </data>
              ))}
          </li>
        ))}
      </ol>
      <footer>
        <button disabled={done >= steps.length} onClick={() => setDone(done + 1)}>
          Step
        </button>
        <button disabled={done >= steps.length} onClick={() => setDone(steps.length)}>
          Run
        </button>
        <button disabled={done === 0} onClick={() => setDone(0)}>
          Reset
        </button>
        <output>{done >= steps.length ? `= ${stack[0]}` : `${done} of ${steps.length}`}</output>
      </footer>
    </>
  );
}

export function App() {
  const [text, setText] = useState("2 * (3 + 4) - 10 / 5");
  const parsed = parse(text);
  return (
    <main>
      <h1>Stack machine</h1>
      <p>Type a formula, then step through it. Each row shows the stack after its instruction.</p>
      <input
        aria-label="Formula"
        value={text}
        maxLength={500}
        onChange={(event) => setText(event.target.value)}
      />
      {parsed.ok ? (
        <Stepper key={text} formula={parsed.value} />
      ) : (
        <p role="alert">
          {parsed.error.problem} at column {parsed.error.at + 1}
        </p>
      )}
    </main>
  );
}
