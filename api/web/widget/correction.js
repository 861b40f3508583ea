// Turns the values in a line into buttons that open a small form to correct them.

function openCorrection(edit, opener) {
  const close = () => {
    form.remove();
    opener.focus();
  };
  const input = html("input", { value: edit.value, required: true, autocomplete: "off" });
  const form = html(
    "form.correction",
    {
      submit(event) {
        event.preventDefault();
        form.remove();
        sendFromControl(edit.prompt + input.value);
      },
      keydown(event) {
        if (event.key !== "Escape") return;
        event.preventDefault();
        event.stopPropagation();
        close();
      },
    },
    html("label", {}, edit.label, input),
    button("primary", { type: "submit" }, say("apply")),
    button("plain", { click: close }, say("cancel")),
  );
  opener.getRootNode().querySelector(".correction")?.remove();
  opener.closest("li, td, th, p").append(form);
  input.focus();
  input.select();
}

// Where `part` stands whole in the text: 4 is not found in 40, 4.5 or 0.4.
function placeOf(part, text, from) {
  for (let at = text.indexOf(part, from); at >= 0; at = text.indexOf(part, at + 1)) {
    const startsWord = at === 0 || text[at - 1] === " ";
    if (startsWord && !/^[.,]?[\p{L}\d]/u.test(text.slice(at + part.length))) return at;
  }
  return -1;
}

function withCorrections({ text, edits = [] }) {
  const nodes = [];
  const unplaced = [];
  // What stands before the colon is a name, which may hold digits of its own.
  let from = text.indexOf(": ") + 1;
  let done = 0;
  for (const edit of edits) {
    const opener = (shown) =>
      button("value", { "aria-label": say("edit", edit), click: (event) => openCorrection(edit, event.target) }, shown);
    const part = [edit.value, edit.label].find((each) => placeOf(each, text, from) >= 0);
    if (part) {
      const at = placeOf(part, text, from);
      nodes.push(text.slice(done, at), opener(part));
      from = done = at + part.length;
    } else {
      unplaced.push(" ", opener(edit.label));
    }
  }
  return [...nodes, text.slice(done), ...unplaced];
}
