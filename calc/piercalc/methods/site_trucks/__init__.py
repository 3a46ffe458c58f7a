"""The collapse chain's last link from a site's own truck mix and speeds. It is shown beside the table's, never used."""
