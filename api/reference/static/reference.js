"use strict";

async function send(form) {
  const fields = new FormData(form);
  const headers = { "Content-Type": "application/json" };
  if (fields.get("key")) headers.Authorization = `Bearer ${fields.get("key")}`;
  const status = form.querySelector("output");
  const result = form.querySelector("pre");
  try {
    const response = await fetch(form.dataset.path, { method: form.dataset.method, headers, body: fields.get("body") });
    const text = await response.text();
    const isJson = response.headers.get("Content-Type") === "application/json";
    result.textContent = isJson ? JSON.stringify(JSON.parse(text), null, 2) : text;
    result.hidden = false;
    status.textContent = `${response.status} ${response.statusText}`;
  } catch (error) {
    result.hidden = true;
    status.textContent = `No response: ${error.message}`;
  }
}

document.addEventListener("submit", (event) => {
  event.preventDefault();
  send(event.target);
});
