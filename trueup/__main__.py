from trueup.cli import main

main(prog_name="trueup")
