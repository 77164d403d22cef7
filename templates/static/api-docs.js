// Sends the forms of the API's page and shows the answers in place. Without it they open a page.

const LONGEST_SHOWN = 100_000;

function addressOf(form) {
  let path = form.dataset.template;
  for (const field of form.querySelectorAll("[data-path]")) {
    path = path.replace(`{${field.dataset.path}}`, encodeURIComponent(field.value));
  }
  const address = new URL(path, location.href);
  for (const field of form.querySelectorAll("[name]:not([type=file])")) {
    const values = "repeated" in field.dataset ? field.value.split("\n") : [field.value];
    for (const value of values.filter(Boolean)) address.searchParams.append(field.name, value);
  }
  return address;
}

function requestOf(form) {
  if (form.method === "get") return { cache: "no-store" };
  const json = form.querySelector("[data-body]");
  if (json) {
    return { method: "POST", headers: { "Content-Type": "application/json" }, body: json.value };
  }
  const body = new FormData();
  for (const field of form.querySelectorAll("[type=file]")) body.append(field.name, field.files[0]);
  for (const field of form.querySelectorAll("[data-part]")) body.append(field.dataset.part, field.value);
  return { method: "POST", body };
}

async function send(form) {
  const address = addressOf(form);
  const status = form.querySelector(".api-status");
  const shown = form.querySelector("pre");
  try {
    const response = await fetch(address, requestOf(form));
    const isJson = response.headers.get("Content-Type")?.includes("json");
    const text = isJson ? JSON.stringify(await response.json(), null, 2) : await response.text();
    const link = Object.assign(document.createElement("a"), { href: address, textContent: address });
    status.replaceChildren(`${response.status} `, form.method === "get" ? link : address.href);
    shown.textContent = text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}\n…` : text;
    shown.hidden = false;
  } catch {
    status.textContent = form.dataset.failed;
    shown.hidden = true;
  }
}

for (const form of document.querySelectorAll(".api form")) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    send(form);
  });
}

function openTarget() {
  document.getElementById(location.hash.slice(1))?.setAttribute("open", "");
}
addEventListener("hashchange", openTarget);
openTarget();
