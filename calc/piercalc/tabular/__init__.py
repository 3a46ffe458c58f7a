"""Files as people save them: delimited text, decimal marks, zip files and workbooks. Nothing here knows of piers."""
