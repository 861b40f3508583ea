// What is offered under a calculation: charts, the report, a copy and the way to an engineer.

function figureNode(chart) {
  return html("figure", {}, html("h3", {}, chart.title), svg(chart.svg), html("figcaption", {}, chart.description));
}

function problemNode(error, retry) {
  const text = say(`error.${error.kind}`, { cause: error.message });
  return html("p.problem", {}, html("span", {}, text), button("plain", { click: retry }, say("retry")));
}

function chartsFold(question) {
  const figures = html("div.figures");
  async function load() {
    figures.replaceChildren(html("p.hint", {}, say("working")));
    try {
      figures.replaceChildren(...(await call("widget/charts", question)).charts.map(figureNode));
    } catch (error) {
      figures.replaceChildren(problemNode(error, load));
    }
  }
  return fold(say("charts"), { toggle: () => figures.firstChild || load() }, figures);
}

// The clipboard's own interface is missing on plain HTTP, and refused in a frame that was not granted it.
function copyBySelection(text, near) {
  const field = html("textarea.unseen", {}, text);
  near.after(field);
  field.select();
  const isCopied = document.execCommand("copy");
  field.remove();
  near.focus();
  return isCopied;
}

function copyButton(markdown) {
  const label = html("span", { "aria-live": "polite" }, say("copy"));
  async function copy() {
    const written = navigator.clipboard?.writeText(markdown).then(() => true, () => false);
    label.textContent = say((await written) || copyBySelection(markdown, node) ? "copied" : "copy_failed");
    setTimeout(() => (label.textContent = say("copy")), 2500);
  }
  const node = button("action", { click: copy }, icon("copy"), label);
  return node;
}

// They are fetched after the answer is shown, and kept with the turn.
function extrasNode(turn) {
  const { question, reply, locale } = turn.answer;
  const asked = { ...question, options: { ...question.options, locale } };
  const node = html("div.extras", { "aria-live": "off" });
  const link = (name, href) => href && outsideLink("action", href, icon(name), say(name));
  async function load() {
    try {
      turn.extras ??= await call("widget/extras", asked);
      remember();
      const { report, contact, has_charts } = turn.extras;
      const actions = html("div.actions", {}, link("report", report), copyButton(reply), link("contact", contact));
      node.replaceChildren(...(has_charts ? [chartsFold(asked)] : []), actions);
    } catch (error) {
      node.replaceChildren(html("div.actions", {}, copyButton(reply), problemNode(error, load)));
    }
  }
  load();
  return node;
}
