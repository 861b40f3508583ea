// Lays out an answer from its sections: the result and its checks, what was understood, then the working.

// A derivation of up to so many lines opens all at once.
const SHORT_DERIVATION = 12;

function verdictMark(verdict) {
  return html(`span.verdict.${verdict}`, { role: "img", "aria-label": say(`verdict.${verdict}`) }, icon(verdict));
}

function lineNodes(line) {
  const text = line.link ? outsideLink("link", line.link, line.text) : html("span", {}, withCorrections(line));
  return [line.verdict && verdictMark(line.verdict), text];
}

// A long calculation breaks before its equals signs, as it would on paper. A sentence is left as it is.
function workingNodes(line) {
  const [, origin, equation] = line.text.match(/^(.*: )?(.+ = .+[^.?])$/) ?? [];
  if (!equation || equation.split(" = ").at(-1).includes(", ")) return lineNodes(line);
  const parts = equation.split(/ (?== )/);
  const head = parts.splice(0, 2).join(" ");
  const pieces = [head, ...parts].flatMap((part) => [html("span", {}, part), " "]);
  return [origin && html("span.hint", {}, origin), html("span.equation", {}, pieces)];
}

function tableNode({ title, table }) {
  const row = ([first, ...cells], index) =>
    html(
      index === table.marked ? "tr.marked" : "tr",
      {},
      html("th", { scope: "row" }, lineNodes(first)),
      cells.map((cell) => html(cell.text.length > 24 ? "td.prose" : "td", {}, lineNodes(cell))),
    );
  const head = html("tr", {}, table.columns.map((column) => html("th", { scope: "col" }, column)));
  const content = html("table", {}, html("thead", {}, head), html("tbody", {}, table.rows.map(row)));
  return html("div.scroller", { role: "group", "aria-label": title, tabindex: 0 }, content);
}

function sectionContent(section) {
  const nodes = section.role === "working" ? workingNodes : lineNodes;
  const items = section.lines.map((line) => html("li", {}, nodes(line)));
  return [items.length > 0 && html(`ul.${section.role}`, {}, items), section.table && tableNode(section)];
}

function openSection(section) {
  // Checks speak for themselves, and the others need their titles.
  const title = section.title && html(section.role === "checks" ? "h3.unseen" : "h3", {}, section.title);
  return html(`div.part.part-${section.role}`, {}, title, sectionContent(section));
}

function foldedSection(section, isOpen) {
  const isEditable = section.lines.some((line) => line.edits);
  const hint = isEditable && html("p.hint", {}, say("edit_hint"));
  return fold(section.title, { open: isOpen }, sectionContent(section), hint);
}

// The conclusion repeats a check that did not pass. It is shown there only, with its mark.
function withoutRepeats(sections) {
  const linesOf = (role) => sections.flatMap((section) => (section.role === role ? section.lines : []));
  const twin = (line, role) => linesOf(role).find(({ text }) => text === line.text);
  const changes = {
    conclusion: (lines) => lines.map((line) => twin(line, "checks") ?? line),
    checks: (lines) => lines.filter((line) => !twin(line, "conclusion")),
  };
  return sections.map((section) => ({ ...section, lines: changes[section.role]?.(section.lines) ?? section.lines }));
}

function derivationFold(sections) {
  const isShort = sections.flatMap(({ lines }) => lines).length <= SHORT_DERIVATION;
  return fold(say("derivation"), { "data-group": true }, sections.map((section) => foldedSection(section, isShort)));
}

function calculationNodes(answer) {
  const sections = withoutRepeats(answer.sections);
  const having = (...roles) => sections.filter((section) => roles.includes(section.role));
  // Working that follows the checks is about the result, such as its margin, and no step towards it.
  const checksAt = sections.findIndex(({ role }) => role === "checks");
  const outlook = having("working").filter((section) => checksAt >= 0 && sections.indexOf(section) > checksAt);
  const steps = having("working").filter((section) => !outlook.includes(section));
  return [
    html("p.status", {}, say(`status.${answer.status}`)),
    ...[...having("conclusion", "text"), ...having("checks"), ...having("warnings")].map(openSection),
    ...having("given").map((section) => foldedSection(section, true)),
    ...having("assumptions").map((section) => foldedSection(section, false)),
    ...having("table").map((section) => foldedSection(section, true)),
    ...outlook.map((section) => foldedSection(section, false)),
    steps.length > 0 && derivationFold(steps),
  ];
}

const isCalculation = (answer) => answer.sections.some(({ role }) => role === "given");
const hasSheet = (answer) => isCalculation(answer) && ["answered", "infeasible"].includes(answer.status);

// Anything but a calculation, such as an explanation, is read straight through.
function answerNode(answer) {
  return html(
    `div.answer.${answer.status}.${isCalculation(answer) ? "calculation" : "explanation"}`,
    { lang: answer.locale },
    html("span.unseen", {}, `${say("assistant")}: `),
    isCalculation(answer) ? calculationNodes(answer) : answer.sections.map(openSection),
  );
}
