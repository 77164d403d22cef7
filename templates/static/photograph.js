// A photograph is shrunk before it is sent, and can be dropped or pasted on the search box.
// A form with `data-photograph` has its picture shrunk; with an empty value it is sent once chosen.

const SIDE = 1400;

async function shrunk(file) {
  try {
    const bitmap = await createImageBitmap(file);
    const scale = Math.min(1, SIDE / Math.max(bitmap.width, bitmap.height));
    const canvas = new OffscreenCanvas(bitmap.width * scale, bitmap.height * scale);
    const context = canvas.getContext("2d");
    Object.assign(context, { fillStyle: "white", imageSmoothingQuality: "high" });
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
    const blob = await canvas.convertToBlob({ type: "image/jpeg", quality: 0.88 });
    return new File([blob], "photograph.jpg", { type: blob.type });
  } catch {
    return file; // a TIFF, say: the server reads more formats than the browser
  }
}

async function choose(input, file) {
  const { form } = input;
  const files = new DataTransfer();
  form.ariaBusy = true;
  files.items.add(await shrunk(file));
  input.files = files.files;
  form.ariaBusy = null;
  if (!form.dataset.photograph) form.requestSubmit();
}

function receive(zone, inputOf) {
  const take = (event, files) => {
    if (!files?.length) return;
    event.preventDefault();
    zone.classList.remove("receiving");
    choose(inputOf(), files[0]);
  };
  zone.addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    zone.classList.add("receiving");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("receiving"));
  zone.addEventListener("drop", (event) => take(event, event.dataTransfer.files));
  // A spreadsheet puts a picture of its cells on the clipboard, beside their text.
  zone.addEventListener("paste", (event) => {
    if (!event.clipboardData.getData("text/plain")) take(event, event.clipboardData.files);
  });
}

for (const form of document.querySelectorAll("form[data-photograph]")) {
  const input = form.querySelector('input[type="file"]');
  input.addEventListener("change", () => input.files.length && choose(input, input.files[0]));
  receive(form, () => input);
}

for (const link of document.querySelectorAll(".search-box .by-picture")) {
  receive(link.closest("form"), () => {
    const form = document.body.appendChild(document.createElement("form"));
    Object.assign(form, { action: link.href, method: "post", enctype: "multipart/form-data", hidden: true });
    return form.appendChild(Object.assign(document.createElement("input"), { type: "file", name: "file" }));
  });
}
