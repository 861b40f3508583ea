// Puts the widget on the page and gives the page its `gearwise` object.

async function mount() {
  const parsed = new Promise((resolve) => {
    if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", resolve);
    else resolve();
  });
  await Promise.all([parsed, loadLanguage()]);
  const target = settings.target && document.querySelector(settings.target);
  if (settings.target && !target) console.warn(`gearwise: data-target "${settings.target}" matches no element`);
  const host = html("gearwise-chat", { inline: Boolean(target) });
  const root = host.attachShadow({ mode: "open" });
  // A constructed sheet needs no `style-src` in the host's policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  root.adoptedStyleSheets = [sheet];
  root.append(buildView(!target));
  // Before it is on the page, or a screen reader would read the whole history out.
  showHistory();
  (target || document.body).append(host);
  if (target) scrollToLastTurn();
  else if (memory.isOpen && !coversPage()) showPanel();
  announce("ready");
}

// A page restored by the back button missed what was said on the pages after it.
function catchUp(event) {
  const stored = recall();
  if (!event.persisted || !view.panel || JSON.stringify(stored) === JSON.stringify(memory)) return;
  Object.assign(memory, stored);
  showHistory();
}

if (!window.gearwise?.ask) {
  const ready = mount();
  addEventListener("pageshow", catchUp);
  window.gearwise = {
    open: () => ready.then(open),
    close: () => ready.then(close),
    reset: () => ready.then(reset),
    ask: (message) => ready.then(open).then(() => send(String(message))),
  };
}
