"""What is true: quantities, relations, shapes, mechanisms, catalogues, guidance and each language's words."""
