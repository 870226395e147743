// A duct's cross-section: a 2 by 1.2 block with a round bore.
// gmsh duct.geo -1 -order 5 -o duct.msh
SetFactory("OpenCASCADE");
Rectangle(1) = {-1, -0.6, 0, 2, 1.2};
Disk(2) = {0.3, 0, 0, 0.35};
BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};
bore() = Curve In BoundingBox{-0.1, -0.4, -1, 0.7, 0.4, 1};
walls() = Abs(Boundary{Surface{3};});
walls() -= bore();
Physical Curve("walls") = walls();
Physical Curve("bore") = bore();
Physical Surface("block") = {3};
Mesh.MeshSizeMin = 0.25;
Mesh.MeshSizeMax = 0.25;
