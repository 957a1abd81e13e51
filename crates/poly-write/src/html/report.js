const all = (selector) => document.querySelectorAll(selector);

// Shows one person's weeks.
const whose = document.getElementById("whose");
function showWeeks() {
  for (const table of all("#weeks table")) table.hidden = table.dataset.person !== whose.value;
}

// Shows one person's column, without their idle days, or else the opening tables.
const filter = document.getElementById("person");
function showRota() {
  for (const sheet of all(".sheet")) {
    const rows = [...sheet.querySelector("table").rows];
    const column = [...rows[0].cells].findIndex((cell) => cell.dataset.person === filter.value);
    sheet.hidden = filter.value === "" ? "extra" in sheet.dataset : column < 0;
    sheet.classList.toggle("single", column > 0);
    if (sheet.hidden) continue;
    for (const row of rows) {
      row.hidden = column > 0 && row !== rows[0] && row.cells[column].className === "";
      [...row.cells].forEach((cell, index) => {
        cell.hidden = column > 0 && index > 0 && index !== column;
      });
    }
  }
  if (whose && [...whose.options].some((option) => option.value === filter.value)) {
    whose.value = filter.value;
    showWeeks();
  }
}

for (const [select, show] of [[whose, showWeeks], [filter, showRota]]) {
  if (!select) continue;
  select.addEventListener("change", show);
  show();
}
for (const button of all("button")) {
  button.addEventListener("click", () => button.closest("section").classList.add("whole"));
}
