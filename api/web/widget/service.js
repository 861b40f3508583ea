// Requests to the gearwise service. A failure is an Error with a `kind`: network, busy or refused.

const PATIENCE_MS = 30000;

function failure(kind, cause = kind) {
  return Object.assign(new Error(cause), { kind });
}

async function call(path, body) {
  const post = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const options = { credentials: "omit", signal: AbortSignal.timeout(PATIENCE_MS), ...post };
  const response = await fetch(settings.service + path, options).catch(() => null);
  if (response?.status === 429) throw failure("busy");
  const content = await response?.json().catch(() => null);
  if (!content || response.status >= 500) throw failure("network");
  if (!response.ok) throw failure("refused", content.error?.message);
  return content;
}
