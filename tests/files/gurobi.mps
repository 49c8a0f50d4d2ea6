NAME rota
OBJSENSE MAX
ROWS
 N  OBJ
 L  c0      
 G  c1      
 E  c2      
 E  c3      
 L  c4      
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    s1        OBJ       4
    s1        c0        1
    s2        OBJ       6.5
    s2        c0        1
    s2        c1        -2
    c[1,2]    OBJ       3
    c[1,2]    c0        1
    c[1,2]    c1        -2
    c[1,2]    c3        1
    e         OBJ       -2
    e         c1        -2
    e         c2        1
    e         c3        1
    MARKER    'MARKER'                 'INTEND'
    fixed     OBJ       1
    fixed     c2        1
    y         OBJ       1.25
    y         c2        1
    Rgboth    c3        1
RHS
    RHS1      OBJ       -10
    RHS1      c0        4
    RHS1      c1        -11
    RHS1      c2        7
    RHS1      c3        3
    RHS1      c4        3
BOUNDS
* Note: variable lower bounds are 0 unless specified otherwise
 BV BND1      s1      
 UP BND1      s2        3
 LI BND1      c[1,2]    0
 LO BND1      e         1
 UP BND1      e         4
 FX BND1      fixed     2
 UP BND1      y         5
 UP BND1      Rgboth    1
ENDATA
