"""The drawing for the site: one description at true size, which is set on paper or written as a DXF."""
