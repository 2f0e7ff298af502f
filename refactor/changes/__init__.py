"""What a change did to the files, and which findings it introduced."""
