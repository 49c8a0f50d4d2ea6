NAME        
OBJSENSE
  MAX
ROWS
 N  Obj     
 L  first   
 G  second  
 E  third   
 L  both    
COLUMNS
    MARK0000  'MARKER'                 'INTORG'
    s1        Obj       4
    s1        first     1
    s2        Obj       6.5
    s2        first     1
    s2        second    -2
    c         Obj       3
    c         first     1
    c         second    -2
    c         both      1
    e         Obj       -2
    e         second    -2
    e         third     1
    e         both      1
    MARK0001  'MARKER'                 'INTEND'
    fixed     Obj       1
    fixed     third     1
    y         Obj       1.25
    y         third     1
RHS
    RHS_V     Obj       -10
    RHS_V     first     4
    RHS_V     second    -11
    RHS_V     third     7
    RHS_V     both      3
RANGES
    RANGE     both      1
BOUNDS
 BV BOUND     s1      
 UI BOUND     s2        3
 LI BOUND     c         0
 LI BOUND     e         1
 UI BOUND     e         4
 FX BOUND     fixed     2
 UP BOUND     y         5
ENDATA
