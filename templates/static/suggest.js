// Suggestions under the search box, as an ARIA combobox with a list that opens as one types.

const PAUSE_MS = 120;
const SHORTEST = 2;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function combobox(input) {
  const words = input.dataset;
  const list = element("ul", { id: "suggestions", className: "suggestions", hidden: true });
  list.setAttribute("role", "listbox");
  list.setAttribute("aria-label", words.list);
  input.form.append(list);
  input.autocomplete = "off";
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);
  let items = [], active = -1, timer, request;

  function activate(index) {
    active = index;
    [...list.children].forEach((line, at) => line.setAttribute("aria-selected", at === index));
    if (index < 0) return input.removeAttribute("aria-activedescendant");
    input.setAttribute("aria-activedescendant", list.children[index].id);
    list.children[index].scrollIntoView({ block: "nearest" });
  }

  function show(isOpen) {
    list.hidden = !isOpen;
    input.setAttribute("aria-expanded", isOpen);
    activate(-1);
  }

  function forget() {
    clearTimeout(timer);
    request?.abort();
  }

  function choose({ parameter, value }) {
    location.assign(`${input.form.action}?${new URLSearchParams({ [parameter]: value })}`);
  }

  function option(item, index) {
    const means = item.means && item.means !== item.text ? ` (${item.means})` : "";
    const text = item.see ? `${item.text}, ${words.see} ${item.see}` : item.text + means;
    const kind = element("span", { className: "count" }, words[item.kind]);
    const line = element("li", { id: `suggestion-${index}` }, element("span", {}, text), " ", kind);
    line.setAttribute("role", "option");
    line.addEventListener("click", () => choose(item));
    return line;
  }

  async function suggest() {
    const { signal } = (request = new AbortController());
    const q = input.value.trim();
    const address = `${words.suggest}?${new URLSearchParams({ q, size: 8 })}`;
    // A refusal or a lost connection only means that there are no suggestions.
    const asked = () => fetch(address, { signal }).then((answer) => answer.json()).catch(() => ({}));
    const found = q.length < SHORTEST ? {} : await asked();
    if (signal.aborted) return;
    items = found.items ?? [];
    list.replaceChildren(...items.map(option));
    show(items.length > 0);
  }

  input.addEventListener("input", () => {
    forget();
    activate(-1);
    timer = setTimeout(suggest, PAUSE_MS);
  });

  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing) return;
    if (step && items.length) {
      if (list.hidden) show(true);
      // The box itself, at -1, is one stop on the round.
      const stops = items.length + 1;
      activate(((active + 1 + step + stops) % stops) - 1);
    } else if (event.key === "Enter" && active >= 0) {
      choose(items[active]);
    } else if (event.key === "Escape" && !list.hidden) {
      forget();
      show(false);
    } else {
      return;
    }
    event.preventDefault();
  });

  input.addEventListener("blur", () => {
    forget();
    show(false);
  });
  // Keeps the focus in the box, so that the list is still there when the click arrives.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  show(false);
}

document.querySelectorAll("input[data-suggest]").forEach(combobox);
