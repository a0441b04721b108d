format: jb-book
root: book/index
parts:
  - caption: Start
    chapters:
      - file: book/tasks
  - caption: I. The decay model
    chapters:
      - file: book/decay/01-first-estimate
      - file: book/decay/02-first-order-decay
      - file: book/decay/03-running-stock
      - file: book/decay/04-delay
      - file: book/decay/05-three-equations
      - file: book/decay/06-exact-model
  - caption: II. Compiling an inventory
    chapters:
      - file: book/inventory/07-mass-balance
      - file: book/inventory/08-choosing-a-tier
      - file: book/inventory/09-activity-data
      - file: book/inventory/10-parameters
      - file: book/inventory/11-recovery-and-oxidation
      - file: book/inventory/12-stored-carbon
      - file: book/inventory/13-biological-treatment
      - file: book/inventory/14-uncertainty
      - file: book/inventory/15-measurements
      - file: book/inventory/16-checking-and-reporting
      - file: book/inventory/17-start-to-finish
  - caption: III. Landfill gas projects
    chapters:
      - file: book/projects/18-lean-gas
      - file: book/projects/19-aeration
  - caption: IV. The rest of the waste sector
    chapters:
      - file: book/sector/20-burning
      - file: book/sector/21-wastewater-methane
      - file: book/sector/22-wastewater-nitrous-oxide
  - caption: V. On the job
    chapters:
      - file: book/job/23-collecting-data
      - file: book/job/24-reporting-tables
      - file: book/job/25-projections
  - caption: Practice
    chapters:
      - file: book/practice/your-country
      - file: book/practice/review-clinic
      - file: book/practice/assessment
      - file: book/practice/calculator
      - file: book/practice/trainers
      - file: book/practice/formula-sheet
      - file: book/job/field-sheets
  - caption: Reference
    chapters:
      - file: book/reference/equations
      - file: book/reference/defaults
      - file: book/reference/countries
      - file: book/reference/errata
      - file: book/reference/glossary
      - file: book/reference/validation
      - file: book/reference/model-workbook
      - file: book/reference/installing
      - file: book/reference/command-line
      - file: book/reference/starting-point
      - file: book/reference/workbooks
      - file: book/reference/waste-model
      - file: book/reference/swiss-projects
      - file: book/reference/api
      - file: book/reference/bibliography
