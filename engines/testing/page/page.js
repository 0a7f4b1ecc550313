// Sends one request at each keystroke. Documents reach the page as text nodes only, never as HTML.
import { ask, read } from "./engine.js";

/** The server puts these around what matched. */
const TAGS = ["⟦", "⟧"];

const byId = (id) => document.getElementById(id);
const box = byId("box");
const given = new URLSearchParams(location.search);
let category = given.get("category");
let running = new AbortController();

function element(name, ...children) {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

function hitRow({ title, sales }) {
  const parts = title.split(new RegExp(TAGS.join("|")));
  const marked = parts.map((part, i) => (i % 2 ? element("mark", part) : part));
  return element("li", element("span", ...marked), element("small", `${sales} sold`));
}

function facetButton([name, count]) {
  const button = element("button", name, element("small", String(count)));
  button.ariaPressed = String(name === category);
  button.onclick = () => {
    category = name === category ? null : name;
    box.focus();
    search();
  };
  return button;
}

function show(status, { hits = [], facet = [], meant } = {}) {
  const lacksChosen = category && !facet.some(([name]) => name === category);
  byId("status").textContent = status;
  byId("hits").replaceChildren(...hits.map(hitRow));
  byId("facet").replaceChildren(...[...facet, ...(lacksChosen ? [[category, 0]] : [])].map(facetButton));
  byId("correction").textContent = meant ?? "";
  byId("meant").hidden = !meant;
}

async function search() {
  running.abort(); // A late answer must not replace a newer one.
  running = new AbortController();
  const { signal } = running;
  const { path, type, body, shown } = ask(box.value.trim() ? box.value : null, category, TAGS);
  byId("request").textContent = `POST ${path}\n\n${shown}`;
  try {
    const response = await fetch(path, { method: "POST", headers: { "Content-Type": type }, body, signal });
    const answer = await response.text();
    if (!response.ok) throw new Error(answer);
    const found = read(JSON.parse(answer));
    show(`${found.total} ${found.total === 1 ? "product" : "products"}.`, found);
  } catch (error) {
    if (!signal.aborted) show(`The search failed: ${error.message}`);
  }
}

byId("correction").onclick = () => {
  box.value = byId("correction").textContent;
  box.focus();
  search();
};
box.oninput = search;
box.value = given.get("q") ?? "";
search();
