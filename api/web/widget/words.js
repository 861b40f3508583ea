// The interface's words. English is built in, so that even a failure to reach the service can be told.

let language = BUILT_IN_LANGUAGE;

async function loadLanguage() {
  if (settings.language.toLowerCase().split(/[-_]/)[0] === language.locale) return;
  language = await call(`widget/words?lang=${encodeURIComponent(settings.language)}`).catch(() => language);
}

function say(key, values = {}) {
  return language.words[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
}
