// The code editor. Its colours are in web/styles/python.css.

import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory, undoDepth } from "@codemirror/commands";
import { pythonLanguage } from "@codemirror/lang-python";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { EditorState, StateEffect, StateField, Transaction } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

/** These look like spaces, and Python refuses them. */
const ODD_SPACES = /[\u00a0\u2002-\u200a\u202f\u3000]/;

/** @type {import("@codemirror/state").StateEffectType<number | undefined>} */
const blame = StateEffect.define();

/** The line of a mistake. It moves with the text until Python has answered again. */
const blamedLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { changes, effects, newDoc }) {
    const effect = effects.find((effect) => effect.is(blame));
    if (!effect) return marks.map(changes);
    if (!effect.value) return Decoration.none;
    const { from } = newDoc.line(Math.min(effect.value, newDoc.lines));
    return Decoration.set(Decoration.line({ class: "cm-mistake" }).range(from));
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** @type {Map<string, EditorState>} The text, the cursor and the undo history of each run, which outlast the editor. */
const states = new Map();

/**
 * @param {HTMLElement} parent
 * @param {(source: string, isNewStep: boolean) => void} onChange
 */
export function createEditor(parent, onChange) {
  /** @type {string | undefined} The id of the run on show. */
  let shown;
  const view = new EditorView({
    parent,
    dispatchTransactions(transactions) {
      const before = view.state;
      view.update(transactions);
      if (shown) states.set(shown, view.state);
      const isTyped = transactions.some((it) => it.docChanged && !it.annotation(Transaction.remote));
      if (isTyped) onChange(view.state.doc.toString(), undoDepth(view.state) !== undoDepth(before));
    },
  });

  /** @param {string} doc */
  const stateOf = (doc) =>
    EditorState.create({
      doc,
      extensions: [
        pythonLanguage,
        syntaxHighlighting(classHighlighter),
        lineNumbers(),
        history(),
        bracketMatching(),
        indentOnInput(),
        // Somebody else's code must not hide anything in invisible characters.
        highlightSpecialChars({ addSpecialChars: ODD_SPACES }),
        // A new line is indented as the code already is, even if that was pasted in later.
        indentUnit.compute(["doc"], (state) => (/^\t/m.test(state.doc.toString()) ? "\t" : "    ")),
        keymap.of([...defaultKeymap, ...historyKeymap, indentWithTab]),
        blamedLine,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Python code. To leave, press Escape and then Tab.", tabindex: "0" }),
        // The page opens a dropped file, and asks before it runs.
        EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      ],
    });

  /** @param {string} source */
  const holds = (source) => view.state.doc.toString().replace(/\n+$/, "") === source;

  return {
    /**
     * @param {string} id The run that the code belongs to.
     * @param {string} source It has no line break at its end.
     */
    show(id, source) {
      // A run gets a new id when another tab edits it too, and the editor then goes on as it is.
      const goesOn = id === shown || (shown && !states.has(id) && holds(source));
      if (!goesOn) view.setState(states.get(id) ?? stateOf(`${source}\n`));
      shown = id;
      states.set(id, view.state);
      // A change that the page has made, such as Mend it, can be undone in the editor too.
      const changes = { from: 0, to: view.state.doc.length, insert: `${source}\n` };
      if (!holds(source)) view.dispatch({ changes, annotations: [isolateHistory.of("full"), Transaction.remote.of(true)] });
    },

    /** @param {number | undefined} line */
    blame(line) {
      const { doc } = view.state;
      const scroll = line && !view.hasFocus ? [EditorView.scrollIntoView(doc.line(Math.min(line, doc.lines)).from, { yMargin: 40 })] : [];
      view.dispatch({ effects: [blame.of(line), ...scroll] });
    },

    destroy: () => view.destroy(),
  };
}
