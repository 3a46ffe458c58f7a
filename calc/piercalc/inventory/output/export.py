"""The files that a screening can be saved as."""

from piercalc.inventory.output.csv_file import set_aside_csv, write_csv
from piercalc.inventory.output.set_aside import set_aside_rows
from piercalc.inventory.output.xlsx_file import write_xlsx

__all__ = ["WRITERS", "set_aside_csv", "set_aside_rows", "write_csv", "write_xlsx"]

WRITERS = {"csv": write_csv, "xlsx": write_xlsx}
