from trueup.commands import main

main(prog_name="trueup")
