// The page works without this. It spreads a pasted column over the fields, and shows each change as it is typed.
const form = document.getElementById("prices");
const box = document.getElementById("paste");
let asked = 0;

// The server reads the figures, so that there is one reading of them.
async function work() {
  const turn = ++asked;
  const body = new URLSearchParams(new FormData(form));
  body.delete("paste");
  const reply = await fetch(form.action, { method: "POST", body });
  const page = new DOMParser().parseFromString(await reply.text(), "text/html");
  for (const worked of turn === asked ? page.querySelectorAll("[data-worked]") : []) {
    document.getElementById(worked.id)?.replaceChildren(...worked.childNodes);
    const field = document.querySelector(`input[aria-describedby="${worked.id}"]`);
    field?.setAttribute("aria-invalid", page.getElementById(field.id).getAttribute("aria-invalid"));
  }
}

function spread(event) {
  const text = event.clipboardData.getData("text/plain");
  const lines = text.replace(/\r?\n$/, "").split(/\r?\n/);
  if (lines.length === 1 && !text.includes("\t")) {
    return;
  }
  const fields = [...event.target.closest("tbody").querySelectorAll("input")];
  const below = fields.slice(fields.indexOf(event.target));
  const worded = (line) => /^\D*\p{L}/u.test(line);
  const figures = worded(lines[0]) ? lines.slice(1) : lines;
  const atTheTop = event.target === form.querySelector("tbody input");
  if (text.includes("\t") || figures.some(worded) || (atTheTop && figures !== lines)) {
    // Names are for the server to match, and a heading for it to compare with the month.
    event.preventDefault();
    box.value = text;
    form.requestSubmit();
  } else if (figures.length <= below.length) {
    event.preventDefault();
    figures.forEach((figure, i) => (below[i].value = figure.trim() || below[i].value));
    work();
  }
}

// Otherwise the page would show one month in the picker, and save its figures to another.
const picker = document.getElementById("picker");
const picked = () => String(new URLSearchParams(new FormData(picker)));
const shown = picked();
let typed = false;
form?.addEventListener("input", () => (typed = true));
form?.addEventListener("paste", () => (typed = true));
picker.addEventListener("submit", (event) => {
  if (typed && !confirm("The figures that you entered are not saved. Show the other month anyway?")) {
    event.preventDefault();
    picker.reset();
  }
});
form?.addEventListener("focusin", () => picked() === shown || picker.requestSubmit());

for (const field of box ? form.querySelectorAll("tbody input") : []) {
  field.addEventListener("paste", spread);
  field.addEventListener("change", work);
}
