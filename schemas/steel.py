"""What bearings are made of, for the readers and the checks that weigh a part by its volume."""

STEEL_G_PER_MM3 = 7.85e-3
