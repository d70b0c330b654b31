"""`bearingdb complement`"""

from pathlib import Path
from typing import Any

import click

from pipeline.cli.calculation import call, show_result
from pipeline.cli.options import choice, database_option, format_option


@click.command()
@click.option("--rollers", type=int, required=True, metavar="Z", help="Number of rollers.")
@click.option("--diameter", type=float, required=True, metavar="MM", help="Their largest diameter.")
@click.option("--length", type=float, required=True, metavar="MM", help="Their length.")
@click.option("--ends", type=choice("flat", "rounded"), help="Their ends; flat by default.")
@click.option(
    "--application",
    type=choice("universal_joint", "transmission_pilot", "transmission_planet", "constant_mesh_gear", "crank_pin"),
    help="Sets the clearances; by default they are for normal rotation.",
)
@click.option("--circumferential", type=float, metavar="MM", help="Smallest circumferential clearance divided by π.")
@click.option("--radial-clearance", type=float, metavar="MM", help="Smallest radial clearance.")
@click.option("--chamfer", type=float, metavar="MM", help="Smallest chamfer of flat ends.")
@click.option(
    "--units",
    type=choice("metric", "inch"),
    help="Whose rule gives the effective length of rounded rollers; by default the diameter tells.",
)
@click.option("--lot", "lot_um", type=float, metavar="UM", help="How much thinner a roller can be; 5 by default.")
@database_option
@format_option
def complement(
    rollers: int, diameter: float, length: float, database: Path, output_format: str, **options: Any
) -> None:
    """Design a full complement of loose needle rollers.

    Gives the raceway diameters, whether the rollers keystone, and the load ratings.

    \b
    Examples:
      bearingdb complement --rollers 30 --diameter 3 --length 17.8
      bearingdb complement --rollers 28 --diameter 3.175 --length 19.05 --ends rounded --application crank_pin
    """
    show_result(call(database, "full_complement", rollers, diameter, length, **options), output_format)
