*SENSE:Maximize
NAME          rota
ROWS
 N  OBJ
 L  first
 G  second
 E  _C1
 G  _C2
COLUMNS
    MARK      'MARKER'                 'INTORG'
    e         second    -2.000000000000e+00
    e         _C1        1.000000000000e+00
    e         _C2        1.000000000000e+00
    e         OBJ       -2.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    fixed     _C1        1.000000000000e+00
    fixed     OBJ        1.000000000000e+00
    MARK      'MARKER'                 'INTORG'
    s1        first      1.000000000000e+00
    s1        OBJ        4.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    s2        first      1.000000000000e+00
    s2        second    -2.000000000000e+00
    s2        OBJ        6.500000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    x_(1,_2)  first      1.000000000000e+00
    x_(1,_2)  second    -2.000000000000e+00
    x_(1,_2)  _C2        1.000000000000e+00
    x_(1,_2)  OBJ        3.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    y         _C1        1.000000000000e+00
    y         OBJ        1.250000000000e+00
RHS
    RHS       first      4.000000000000e+00
    RHS       second    -1.100000000000e+01
    RHS       _C1        7.000000000000e+00
    RHS       _C2        2.000000000000e+00
BOUNDS
 LO BND       e          1.000000000000e+00
 UP BND       e          4.000000000000e+00
 FX BND       fixed      2.000000000000e+00
 BV BND       s1      
 UP BND       s2         3.000000000000e+00
 LO BND       x_(1,_2)   0.000000000000e+00
 UP BND       y          5.000000000000e+00
ENDATA
