# Completion for oblate-cli. The options come from the program's own help.

_oblate_cli() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices
    [[ $current == = ]] && current=
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    case $previous in
    --from | --from-b) choices='auto ecef lla enu ned aer grid utm' ;;
    --to) choices='ecef lla enu ned aer grid utm mgrs' ;;
    --grid | --grid-b) compopt -o default; choices=utm ;;
    --grid-order) choices='en ne' ;;
    --input-height | --input-height-b) choices='ellipsoidal sea-level' ;;
    --method) choices='exact bowring iteration tangent-plane meridian-radius' ;;
    --angles | --input-angles) choices='deg dm dms dd.mmss ddmm.mm gon rad' ;;
    --unit | --input-unit | --input-unit-b) choices='m km ft us-ft' ;;
    --format) choices='text csv tsv geojson json gpx kml' ;;
    --task) choices='ecef-to-lla lla-to-ecef geocentric to-enu from-enu' ;;
    --count | --seed) return ;;
    --fit) choices='shift similarity' ;;
    --tolerance-horizontal | --tolerance-vertical | --columns-b | --sheet-b | --member-b) return ;;
    --view) choices='section globe' ;;
    --show) choices='parametric n m r0 r1 p-and-z evolute plot inset geoid' ;;
    --encoding) choices='UTF-8 UTF-16 Windows-1252 GB18030 Shift_JIS' ;;
    --ellipsoid) choices=$("$1" ellipsoids --json | cut -d'"' -f4 | tr -d ' ()') ;;
    --datum | --to-datum) choices='WGS84 ITRF2020 ITRF2014 ETRS89 ETRF2000 NAD83 NAD27 GDA2020 GDA94 OSGB36 ED50 DHDN' ;;
    --plate) choices='Antarctica Arabia Australia Eurasia India Nazca NOAM Nubia Pacific SOAM Somalia' ;;
    --convention) choices='position-vector coordinate-frame' ;;
    --answers | --epoch | --to-epoch | --velocity | --sigma | --sigma-b | --operation | --helmert) return ;;
    --geoid-file | --input | --against | --report | --key | --output) compopt -o default; return ;;
    --origin | --near | --precision | --tolerance | --columns | --sheet | --member | --flattening) return ;;
    *)
        if ((COMP_CWORD == 1)); then
            choices='convert explain check figure exercises ellipsoids systems identify --help --version'
        else
            choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oE '^ +--[a-z-]+')
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}

complete -F _oblate_cli oblate-cli
