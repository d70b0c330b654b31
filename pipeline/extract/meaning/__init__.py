"""Steps 2 and 3: what a grid's columns mean, and whether that reading can be believed.

A file for each witness, the exact ones first:
  spelled_sizes, identity the sizes that designations spell
  designations, names     the columns that could hold designations, and those that hold the rows' own
  variants                which of those are sealed, shielded or stainless
  twins                   a value printed again in a second unit
  header, titles, words   what is printed over a column, over the table, or only somewhere near; `rules` applies it
  numbering               the sizes that a maker's own series are named after
  size_orders, sizes      the usual orders of the sizes, and the choice among them
  mass, ratings, speeds, factors   the envelope laws, which `physics` works out for each row
  odd_ratings             a C with no C0, and the two pairs of a combined bearing
  ringless                what differs where a row names a bearing with and without its inner ring
  partners                whether two blocks of a dump are one table

`outline` settles names, sizes and family; `misheaded` drops the headings that their columns refute; `weighing` and
`rating_columns` settle the other columns; `verdict` judges the whole table.
"""
