// Shows one person's column, without their idle days, or else the opening tables.
const filter = document.getElementById("person");
function apply() {
  for (const sheet of document.querySelectorAll(".sheet")) {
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
}
if (filter) {
  filter.addEventListener("change", apply);
  apply();
}
