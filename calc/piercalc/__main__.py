from piercalc.cli import main

raise SystemExit(main())
