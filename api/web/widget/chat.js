// The conversation: sending a message, and showing its answer or what went wrong.

// Each message needs the state that the one before it returns, so they go one at a time.
let queue = Promise.resolve();
// An answer that arrives after a reset belongs to a conversation that is over.
let conversation = 0;

function announce(name, detail) {
  document.dispatchEvent(new CustomEvent(`gearwise:${name}`, { detail, bubbles: true }));
}

function turnNode(message) {
  return html("div.turn", {}, html("p.message", {}, html("span.unseen", {}, `${say("you")}: `), message));
}

function addAnswer(node, turn) {
  const answer = answerNode(turn.answer);
  if (hasSheet(turn.answer)) answer.append(extrasNode(turn));
  node.append(answer);
}

// A correction applies to the question as it stands now, so only the latest values can be selected.
function retireOldValues() {
  const calculations = [...view.log.querySelectorAll(".calculation")].slice(0, -1);
  for (const old of calculations) {
    for (const value of old.querySelectorAll(".value")) value.replaceWith(value.textContent);
    for (const leftover of old.querySelectorAll(".inside > .hint, .correction")) leftover.remove();
  }
}

function refresh() {
  const offered = memory.turns.at(-1)?.answer.suggestions ?? [];
  view.suggestions.replaceChildren(...offered.map((text) => button("chip", { click: () => sendFromControl(text) }, text)));
  view.welcome.hidden = view.log.hasChildNodes();
  retireOldValues();
  scrollToLastTurn();
}

function showHistory() {
  view.log.replaceChildren();
  for (const turn of memory.turns) addAnswer(view.log.appendChild(turnNode(turn.message)), turn);
  view.alert.replaceChildren();
  setDraft(memory.draft);
  refresh();
}

function showFailure(error, message) {
  // Something typed since is not overwritten; the retry still holds the message.
  const isInBox = !view.input.value;
  if (isInBox) setDraft(message);
  const problem = problemNode(error, (event) => {
    if (!isInBox) return sendFromControl(message);
    view.input.focus();
    sendDraft(event);
  });
  if (isInBox) problem.firstChild.append(` ${say("error.kept")}`);
  view.alert.replaceChildren(problem);
  announce("error", { message, kind: error.kind });
}

async function exchange(message, belongsTo) {
  if (belongsTo !== conversation) return null;
  const node = view.log.appendChild(turnNode(message));
  const waiting = node.appendChild(html("p.waiting", {}, say("working")));
  view.alert.replaceChildren();
  refresh();
  const body = { message, locale: language.locale, ...(memory.state && { state: memory.state }) };
  const answer = await call("v1/chat", body).catch((error) => error);
  if (belongsTo !== conversation) return null;
  if (answer instanceof Error) {
    node.remove();
    showFailure(answer, message);
    refresh();
    return null;
  }
  waiting.remove();
  addAnswer(node, rememberTurn(message, answer));
  refresh();
  announce("answer", { message, answer });
  return answer;
}

function send(message) {
  const belongsTo = conversation;
  const result = queue.then(() => exchange(message, belongsTo));
  queue = result.catch(() => null);
  return result;
}

// The control is about to vanish. The focus goes to the log on a phone, where the box would raise the keyboard.
function sendFromControl(message) {
  (coversPage() ? view.scroller : view.input).focus();
  return send(message);
}

function reset() {
  conversation += 1;
  queue = Promise.resolve();
  remember({ ...emptyMemory(), isOpen: memory.isOpen });
  showHistory();
  announce("reset");
}
