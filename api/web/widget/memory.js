// Keeps the conversation for as long as the tab lives, so that it survives a page change.

const MEMORY_VERSION = 1;
const MEMORY_KEY = `gearwise:${settings.service}`;
const KEPT_TURNS = 20;

function emptyMemory() {
  return { version: MEMORY_VERSION, turns: [], state: null, draft: "", isOpen: false };
}

// Storage may be blocked or full. The chat then lasts as long as the page.
function recall() {
  try {
    const stored = JSON.parse(sessionStorage.getItem(MEMORY_KEY));
    const isSound = stored.version === MEMORY_VERSION && stored.turns.every(({ answer }) => answer.sections.map);
    return isSound ? stored : emptyMemory();
  } catch {
    return emptyMemory();
  }
}

const memory = recall();

function remember(changes) {
  Object.assign(memory, changes);
  try {
    sessionStorage.setItem(MEMORY_KEY, JSON.stringify(memory));
  } catch {}
}

function rememberTurn(message, { status, locale, sections, suggestions, question, reply, state }) {
  const turn = { message, answer: { status, locale, sections, suggestions, question, reply } };
  remember({ turns: [...memory.turns, turn].slice(-KEPT_TURNS), state });
  return turn;
}
