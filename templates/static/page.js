// Small comforts for every page. Each page works without them.

// A broken picture gives way to its next address, and last to the sheet behind it.
for (const picture of document.querySelectorAll(".mount img")) {
  const otherwise = picture.dataset.otherwise?.split(" ") ?? [];
  const giveWay = () => (otherwise.length ? (picture.src = otherwise.shift()) : picture.remove());
  picture.addEventListener("error", giveWay);
  if (picture.complete && picture.currentSrc && !picture.naturalWidth) giveWay();
}

// Blank fields stay out of a search's address.
for (const form of document.querySelectorAll('form[action$="/search"]')) {
  form.addEventListener("formdata", ({ formData }) => {
    for (const name of new Set(formData.keys())) {
      if (!formData.getAll(name).some(Boolean)) formData.delete(name);
    }
  });
}

for (const button of document.querySelectorAll("[data-copy]")) {
  button.addEventListener("click", async () => {
    const source = document.getElementById(button.dataset.copy);
    getSelection().selectAllChildren(source);
    // The clipboard is closed to plain HTTP; there the text stays selected, ready to copy.
    if (!navigator.clipboard) return;
    await navigator.clipboard.writeText(source.textContent);
    button.textContent = button.dataset.done;
  });
}
